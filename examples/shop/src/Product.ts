export partial class Product {}
