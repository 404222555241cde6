# iSpring's API has no binary bodies, so streaming is measured on a client for this one.
openapi: 3.1.0
info: {title: Archive, version: "1"}
paths:
  /archive/{size}:
    parameters: [{name: size, in: path, required: true, schema: {type: integer}}]
    get:
      operationId: download
      responses: {"200": {description: The file., content: {application/octet-stream: {}}}}
    put:
      operationId: upload
      requestBody: {required: true, content: {application/octet-stream: {}}}
      responses: {"204": {description: It has the stated size.}}
