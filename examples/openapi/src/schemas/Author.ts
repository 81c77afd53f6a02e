export partial class Author {}
