overlay: 1.1.0
info: {title: Corrections to the description of Amazon Route 53, version: "1"}
actions:
  - description: With no server, the client reaches only the base URL that it is given.
    target: $.servers
    remove: true

  - description: Requests have root elements that the document does not name.
    target: $.paths['/2013-04-01/hostedzone'].post.requestBody.content.*.schema
    update:
      xml: {name: CreateHostedZoneRequest, namespace: "https://route53.amazonaws.com/doc/2013-04-01/"}
  - target: $.paths['/2013-04-01/hostedzone/{Id}/rrset/'].post.requestBody.content.*.schema
    update:
      xml: {name: ChangeResourceRecordSetsRequest, namespace: "https://route53.amazonaws.com/doc/2013-04-01/"}

  - description: Each of these lists has a wrapper element.
    target: $.components.schemas['Changes', 'DelegationSetNameServers', 'ResourceRecords', 'ResourceRecordSets']
    update: {xml: {wrapped: true}}
