entities:
  - name: Customer
    fields:
      - { name: name, type: string }
      - { name: email, type: string }
  - name: Product
    fields:
      - { name: title, type: string }
      - { name: price, type: number }
