const SQL_TYPES = { string: "TEXT", number: "REAL" };

export function sqlType(type) {
  if (!Object.hasOwn(SQL_TYPES, type)) throw new Error(`No column can hold a ${type}`);
  return SQL_TYPES[type];
}

export function sqlName(name) {
  return `"${name.replaceAll('"', '""')}"`;
}

export function insertSql({ name, fields }) {
  const columns = ["createdAt", ...fields.map((field) => field.name)];
  return `INSERT INTO ${sqlName(name)} (${columns.map(sqlName).join(", ")}) VALUES (${columns.map(() => "?").join(", ")})`;
}

export function selectSql({ name }) {
  return `SELECT * FROM ${sqlName(name)}`;
}
