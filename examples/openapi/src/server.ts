// A small stand-in for the service that api.yaml describes.
import { once } from "node:events";
import { type IncomingMessage, createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";

const author = { name: "A. Poet", books: [{ title: "Tides", genre: "poetry" }] };
const books: Record<string, unknown>[] = [{ id: 1, title: "Harbours", genre: "poetry", pages: 96, author }];

async function answer(request: IncomingMessage): Promise<[status: number, body: unknown]> {
  const { pathname, searchParams } = new URL(request.url!, "http://127.0.0.1");
  if (request.method === "POST") {
    if (request.headers.authorization !== "Bearer librarian") return [401, { detail: "Only a librarian adds books." }];
    books.push({ ...((await json(request)) as object), id: books.length + 1 });
    return [201, books.at(-1)];
  }
  if (pathname === "/books") return [200, books.filter(({ genre }) => genre === (searchParams.get("genre") ?? genre))];
  const book = books.find(({ id }) => pathname === `/books/${id}`);
  return book ? [200, book] : [404, { detail: `There is nothing at ${pathname}.` }];
}

/** Returns the server's address. The server does not keep the program running. */
export async function startServer(): Promise<string> {
  const server = createServer(async (request, response) => {
    const [status, body] = await answer(request);
    response.writeHead(status, { "content-type": "application/json", connection: "close" }).end(JSON.stringify(body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `http://127.0.0.1:${(server.unref().address() as AddressInfo).port}`;
}
