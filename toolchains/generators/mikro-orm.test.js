const assert = require("node:assert/strict");
const { test } = require("node:test");
const { MikroORM } = require("@mikro-orm/core");
const { EntityGenerator } = require("@mikro-orm/entity-generator");
const { NodeSqliteDialect, SqliteDriver } = require("@mikro-orm/sql");
const { createGeneratedProject, recipe } = require("./support");

const MAIN = `
import "reflect-metadata";
import { MikroORM } from "@mikro-orm/core";
import { ReflectMetadataProvider } from "@mikro-orm/decorators/legacy";
import { NodeSqliteDialect, SqliteDriver } from "@mikro-orm/sql";
import { validateSync } from "class-validator";
import { Book } from "./generated/Book.js";

const faultsOf = (book: Book) => validateSync(book).map(({ property }) => property);

MikroORM.init({
  driver: SqliteDriver,
  dbName: "books.db",
  driverOptions: new NodeSqliteDialect("books.db"),
  metadataProvider: ReflectMetadataProvider,
  entities: [Book],
}).then(async (orm) => {
  const em = orm.em.fork();
  // @ts-expect-error The title is still a string.
  const wrong = em.create(Book, { title: 1, pages: 0 }, { persist: false });
  const right = em.create(Book, { title: process.argv[2] });
  await em.flush();
  console.log(JSON.stringify([faultsOf(wrong), faultsOf(right)]));
  console.log(JSON.stringify(await orm.em.fork().findOneOrFail(Book, right.id)));
  await orm.close();
});`;

/** Changes the database, and writes its entities. */
async function generate({ path }, statement) {
  const orm = await MikroORM.init({
    driver: SqliteDriver,
    dbName: path("books.db"),
    driverOptions: new NodeSqliteDialect(path("books.db")),
    discovery: { warnWhenNoEntities: false },
    extensions: [EntityGenerator],
  });
  await orm.em.execute(statement);
  const options = { entityDefinition: "decorators", decorators: "legacy" };
  await orm.entityGenerator.generate({ ...options, save: true, path: path("src/generated") });
  await orm.close();
}

test("a generated column gains a validator, and is still saved and read back", async () => {
  const project = createGeneratedProject({
    generate,
    files: { ...recipe("src/Book.ts"), "src/main.ts": MAIN },
    compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true, useDefineForClassFields: false },
  });
  const columns =
    "id integer primary key autoincrement not null, title text not null, pages integer not null default 1";
  assert.deepEqual(await project.generateAndRun(`create table book (${columns})`, "Emma"), [
    '[["title","pages"],[]]',
    '{"id":1,"title":"Emma","pages":1}',
  ]);
  assert.deepEqual(await project.generateAndRun("alter table book add column note text", "Kim"), [
    '[["title","pages"],[]]',
    '{"id":2,"title":"Kim","pages":1,"note":null}',
  ]);
});
