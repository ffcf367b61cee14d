openapi: 3.0.3
info: { title: Teams, version: "1" }
paths:
  /teams:
    post:
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Team" }
      responses:
        "201":
          description: The new team.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Team" }
  /teams/{id}:
    delete:
      parameters:
        - { name: id, in: path, required: true, schema: { type: string } }
      responses:
        "204": { description: The team is gone. }
components:
  schemas:
    Team:
      type: object
      required: [id, name]
      properties:
        id: { type: string, format: uuid, readOnly: true }
        name: { type: string, maxLength: 20, example: Platform }
        plan: { type: string, enum: [free, paid], readOnly: true }
