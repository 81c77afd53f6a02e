import { AsyncPipe } from "@angular/common";
import { Component, inject } from "@angular/core";
import { PetsService } from "../api/services/pets.service";

@Component({ selector: "app-root", imports: [AsyncPipe], templateUrl: "./app.html" })
export class App {
  protected readonly youngest = inject(PetsService).describeYoungest();
}
