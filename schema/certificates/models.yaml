# The models of certificates.
components:
  schemas:
    IssuedCertificateId:
      description: Identifies a certificate issued to one learner.
      type: string
      format: uuid
      x-newtype: true
      examples: [03a06dd9-3b76-4255-80a2-668a6a6c7ebf]

    IssuedCertificate:
      description: Where to download an issued certificate.
      type: object
      xml: {name: issuedCertificate}
      required: [url]
      properties:
        url:
          type: string
          format: password
          description: >-
            The address of the file, good for 10 minutes. It holds a token, so it is treated as a
            secret.
