const SQL_TYPES = { string: "TEXT", number: "REAL" };

export function sqlType(type) {
  if (!Object.hasOwn(SQL_TYPES, type)) throw new Error(`No column can hold a ${type}`);
  return SQL_TYPES[type];
}
