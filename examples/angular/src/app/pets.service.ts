export partial class PetsService {
  async describeYoungest(): Promise<string> {
    const pets = await this.listPets();
    const [youngest] = pets.sort((a, b) => a.age - b.age);
    return `The youngest pet is ${youngest.name}.`;
  }
}
