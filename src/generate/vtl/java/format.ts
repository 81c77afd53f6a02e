// Java's `String.format`, for the conversions that generated code needs.
import { plain } from "../../values/spelled";
import { checkLimit } from "../limits";
import { Refusal } from "../refusal";
import { wrongType } from "./methods";
import { numberOf } from "./numbers";
import { textOf } from "./values";

const SPECIFIER = /%(?:([1-9]\d*)\$)?([-0]?)([1-9]\d*)?(?:\.(\d+))?(.?)/g;

export function format(pattern: string, args: unknown[]): string {
  let next = 0;
  return pattern.replace(SPECIFIER, (specifier, numbered, flag, width, precision, conversion) => {
    if (specifier === "%%" || specifier === "%n") return conversion === "%" ? "%" : "\n";
    const index = numbered ? numbered - 1 : next++;
    if (index >= args.length) throw new Refusal(`The format has no argument for \`${specifier}\``);

    const text = convert(conversion, args[index], precision && Number(precision));
    const isValid = text !== undefined && (width || !flag) && (flag !== "0" || /[dxXf]/.test(conversion));
    if (!isValid) {
      const fix = "Use %s, %d, %x, %f or %b, with at most a `-` or a `0`, a width and a precision, or use a helper.";
      throw new Refusal(`The format \`${specifier}\` is not supported`, fix);
    }
    checkLimit("size", Number(width ?? 0));
    if (flag !== "0") return flag ? text.padEnd(width) : text.padStart(width);
    return text.startsWith("-") ? `-${text.slice(1).padStart(width - 1, "0")}` : text.padStart(width, "0");
  });
}

function convert(conversion: string, value: unknown, precision: number | undefined): string | undefined {
  const number = numberOf(value);
  switch (conversion) {
    case "S":
    case "X":
      return convert(conversion.toLowerCase(), value, precision)?.toUpperCase();
    case "s":
      return textOf(value).slice(0, precision);
    case "b":
      return String(value != null && plain(value) !== false).slice(0, precision);
    case "d":
    case "x":
      if (typeof number !== "bigint") throw wrongType("a whole number", value);
      // The hexadecimal digits of a negative number depend on its Java type.
      if (precision !== undefined || (conversion === "x" && number < 0)) return undefined;
      return number.toString(conversion === "d" ? 10 : 16);
    case "f": {
      if (typeof number !== "number" || !Number.isFinite(number)) throw wrongType("a number with a point", value);
      // Like Java, and unlike `toFixed`, this rounds the shortest decimal form, so 1.005 gives 1.01.
      const digits = { minimumFractionDigits: precision ?? 6, maximumFractionDigits: precision ?? 6 };
      return number.toLocaleString("en-US", { ...digits, useGrouping: false });
    }
    default:
      return undefined;
  }
}
