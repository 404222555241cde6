overlay: 1.1.0
info: {title: Corrections to the description of Azure Queue Storage, version: "1"}
actions:
  - description: The document defines its path parameters, and no operation lists them.
    target: $['x-ms-paths'].*[?match(@.operationId, '(Queue|Messages|MessageId)_.*')].parameters
    update: {$ref: "#/parameters/QueueName"}
  - target: $['x-ms-paths'].*[?match(@.operationId, 'MessageId_.*')].parameters
    update: {$ref: "#/parameters/MessageId"}

  - description: An error has a code, and its root is `Error`.
    target: $.definitions.StorageError
    update:
      xml: {name: Error}
      properties:
        Code: {$ref: "#/definitions/ErrorCode"}
