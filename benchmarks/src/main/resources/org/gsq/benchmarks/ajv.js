// Validates JSON Lines with ajv, and prints the number of valid documents and the median time in milliseconds.
const fs = require("fs");
const [schemaFile, dataFile, rounds] = process.argv.slice(2);

const schema = JSON.parse(fs.readFileSync(schemaFile, "utf8"));
const dialect = schema.$schema ?? "2020";
const Ajv = require(dialect.includes("2020") ? "ajv/dist/2020" : dialect.includes("2019") ? "ajv/dist/2019" : "ajv");

function compile(unicodeRegExp) {
  return new Ajv({ strict: false, validateFormats: false, unicodeRegExp }).compile(schema);
}

let validate;
try {
  validate = compile(true);
} catch {
  // Real schemas escape punctuation that the u flag does not allow to be escaped.
  validate = compile(false);
}

const times = [];
let valid = 0;
for (let round = 0; round < 2 * rounds; round++) {
  gc();
  const start = performance.now();
  valid = 0;
  for (const line of fs.readFileSync(dataFile, "utf8").split("\n")) {
    valid += line !== "" && validate(JSON.parse(line)) ? 1 : 0;
  }
  times.push(performance.now() - start);
}
console.log(valid + " " + times.slice(rounds).sort((a, b) => a - b)[Math.floor(rounds / 2)]);
