openapi: 3.0.3
info: { title: Pets, version: "1" }
paths:
  /pets.json:
    get:
      operationId: listPets
      tags: [Pets]
      responses:
        "200":
          description: Every pet
          content:
            application/json:
              schema: { type: array, items: { $ref: "#/components/schemas/Pet" } }
components:
  schemas:
    Pet:
      type: object
      required: [name, age]
      properties:
        name: { type: string }
        age: { type: integer }
