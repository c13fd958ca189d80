import js from "@eslint/js";
import typescript from "typescript-eslint";

const asMarkup = [
  "innerHTML",
  "outerHTML",
  "insertAdjacentHTML",
  "setHTMLUnsafe",
  "createContextualFragment",
];

export default [
  js.configs.recommended,
  ...typescript.configs.strict,
  {
    rules: {
      // tsc knows the globals, and finds an undefined name.
      "no-undef": "off",
      // The overloads of `convert` and `evaluate` differ in what they return.
      "@typescript-eslint/unified-signatures": "off",
      "no-restricted-properties": [
        "error",
        ...asMarkup.map((property) => ({ property, message: "Input must never become markup." })),
      ],
    },
  },
  // These loops run millions of times at the first call, on input that the build has checked.
  { files: ["package/unpack/*"], rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
];
