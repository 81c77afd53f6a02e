name: Customer
columns:
  - { name: name, type: string }
  - { name: email, type: string }
  - { name: orders, type: number }
