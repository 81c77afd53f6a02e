import { Client } from "./Client.js";
import { Book } from "./schemas/Book.js";
import { Genre } from "./schemas/Genre.js";
import { startServer } from "./server.js";

const client = new Client(await startServer());
const showRefusal = (error: Error) => console.log("refused:", error.message);

const book = await client.getBook(1);
console.log(book.citation);
console.log("also:", book.author?.books?.[0]?.citation);
await client.getBook(7).catch(showRefusal);

const novel = Book.fromJSON({ title: "Orbits", genre: Genre.ScienceFiction });
await client.addBook(novel).catch(showRefusal);
client.token = "librarian";
console.log("added as", (await client.addBook(novel)).id);
console.log("found:", (await client.listBooks(Genre.ScienceFiction)).map(({ title }) => title).join());
console.log(client.log.join(", "));
