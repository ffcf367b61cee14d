openapi: 3.0.3
info: { title: Teams, version: "2" }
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
components:
  schemas:
    Team:
      type: object
      required: [id, name]
      properties:
        id: { type: string, format: uuid, readOnly: true }
        name: { type: string, maxLength: 12, example: Platform }
        plan: { type: string, enum: [free, paid, trial], readOnly: true }
