overlay: 1.1.0
info: {title: Corrections to the description of Amazon S3, version: "1"}
actions:
  - description: With no server, the client reaches only the base URL that it is given.
    target: $.servers
    remove: true

  - description: These queries are fixed, and the server takes `?tagging` but not `?tagging=true`.
    target: $.paths
    update: {"/{Bucket}?tagging": {}, "/{Bucket}?list-type=2": {}}
  - target: $.paths['/{Bucket}?tagging']
    copy: $.paths['/{Bucket}#tagging']
  - target: $.paths['/{Bucket}?list-type=2']
    copy: $.paths['/{Bucket}#list-type=2']
  - target: $.paths['/{Bucket}#tagging', '/{Bucket}#list-type=2']
    remove: true
  - target: $.paths['/{Bucket}?tagging', '/{Bucket}?list-type=2'].*.parameters[?@.name == 'tagging' || @.name == 'list-type']
    remove: true

  - description: An object is its bytes, with no XML around them.
    target: $.paths['/{Bucket}/{Key}'].put.requestBody.content['text/xml']
    remove: true
  - target: $.paths['/{Bucket}/{Key}'].get.responses['200'].content['text/xml']
    remove: true
  - target: $.paths['/{Bucket}/{Key}'].put.requestBody.content
    update: &bytes
      application/octet-stream: {schema: {type: string, format: binary}}
  - target: $.paths['/{Bucket}/{Key}'].get.responses['200'].content
    update: *bytes

  - description: The slashes of a key are sent as they are.
    target: $.paths['/{Bucket}/{Key}'].*.parameters[?@.name == 'Key']
    update: {allowReserved: true}

  - description: These responses have no body.
    target: $.paths['/{Bucket}', '/{Bucket}/{Key}'].put.responses['200'].content
    remove: true

  - description: A bucket needs no configuration.
    target: $.paths['/{Bucket}'].put.requestBody.required
    update: false

  - description: The one property of each of these bodies is its root element.
    target: $.paths['/{Bucket}', '/{Bucket}?tagging'].put.requestBody.content.*.schema
    update: {x-unwrap: true}

  - description: Tags have a wrapper element.
    target: $.components.schemas.TagSet
    update: {xml: {wrapped: true}}

  - description: These responses have other roots than their schemas' names.
    target: $.components.schemas
    update:
      GetBucketTaggingOutput: {xml: {name: Tagging}}
      ListObjectsV2Output: {xml: {name: ListBucketResult}}

  - description: The server knows these only as `max-keys` and `continuation-token`.
    target: $.paths['/{Bucket}?list-type=2'].get.parameters[?@.name == 'MaxKeys' || @.name == 'ContinuationToken']
    remove: true
  - target: $.paths['/{Bucket}?list-type=2'].get
    update:
      x-pagination:
        items: Contents
        token: {request: continuation-token, response: NextContinuationToken}

  - description: The statuses from 480 are made up, and their schemas are empty.
    target: $.paths.*.*.responses['480', '481']
    remove: true
  - target: $.paths['/{Bucket}/{Key}'].get.responses
    update:
      default:
        description: An error.
        content: {text/xml: {schema: {$ref: "#/components/schemas/ErrorResponse"}}}
  - target: $.components.schemas
    update:
      ErrorResponse:
        xml: {name: Error}
        required: [Code]
        properties:
          Code: {type: string}
          Message: {type: string}
          Key: {type: string}
          RequestId: {type: string}
