import { Problem } from "./schemas/Problem.js";

export partial class Client {
  token = "";
  readonly log: string[] = [];

  partial beforeRequest(_operation: string, request: Request): void {
    if (this.token) request.headers.set("authorization", `Bearer ${this.token}`);
  }

  partial async afterResponse(operation: string, response: Response): Promise<void> {
    this.log.push(`${operation} ${response.status}`);
    if (!response.ok) throw new Error(Problem.fromJSON(await response.json()).detail);
  }
}
