# Certificates that learners have earned.
paths:
  /certificate/{issuedCertificateId}:
    get:
      tags: [certificates]
      operationId: GetIssuedCertificate
      x-command: get
      summary: Gets a link from which an issued certificate can be downloaded.
      description: >-
        The link lasts 10 minutes, so keep the certificate's ID or the file, not the link. The ID
        is in the `certificate` of an enrollment.
      x-evidence: sample
      parameters:
        - name: issuedCertificateId
          in: path
          required: true
          description: The issued certificate.
          schema: {$ref: "models.yaml#/components/schemas/IssuedCertificateId"}
          example: 03a06dd9-3b76-4255-80a2-668a6a6c7ebf
      responses:
        "200":
          description: The link.
          content:
            application/xml:
              schema:
                type: object
                x-unwrap: true
                xml: {name: response}
                required: [issuedCertificate]
                properties:
                  issuedCertificate:
                    $ref: "models.yaml#/components/schemas/IssuedCertificate"
                    description: The link.
                    x-xml-aliases: [attachment]
              examples:
                typical: {externalValue: examples/get-issued-certificate.response.xml}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}
