import { expect, test } from "@jest/globals";
import { Ticket } from "../src/Ticket";

test("the generated setter calls the hand-written hook", () => {
  const ticket = new Ticket();
  ticket.close();
  expect(() => (ticket.status = "open")).toThrow("A closed ticket cannot become open");
  expect(ticket.status).toBe("closed");
});
