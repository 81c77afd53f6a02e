openapi: 3.0.3
info: { title: Library, version: "1.0" }
paths:
  /books:
    get:
      operationId: listBooks
      summary: Lists the books, or those of one genre.
      parameters:
        - { name: genre, in: query, schema: { $ref: "#/components/schemas/Genre" } }
      responses:
        "200":
          description: The books.
          content:
            application/json:
              schema: { type: array, items: { $ref: "#/components/schemas/Book" } }
    post:
      operationId: addBook
      summary: Adds a book.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Book" }
      responses:
        "201": { $ref: "#/components/responses/OneBook" }
  /books/{id}:
    get:
      operationId: getBook
      summary: Finds one book.
      parameters:
        - { $ref: "#/components/parameters/Id" }
      responses:
        "200": { $ref: "#/components/responses/OneBook" }
        "404":
          description: There is no such book.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Problem" }
components:
  parameters:
    Id: { name: id, in: path, required: true, schema: { type: integer } }
  responses:
    OneBook:
      description: The book.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Book" }
  schemas:
    Genre:
      type: string
      enum: [poetry, science-fiction]
    Book:
      type: object
      required: [title, genre]
      properties:
        id: { type: integer }
        title: { type: string }
        genre: { $ref: "#/components/schemas/Genre" }
        author: { $ref: "#/components/schemas/Author" }
    Author:
      type: object
      required: [name]
      properties:
        name: { type: string }
        books: { type: array, items: { $ref: "#/components/schemas/Book" } }
    Problem:
      $ref: problem.yaml
