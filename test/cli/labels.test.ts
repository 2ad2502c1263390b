import { dta } from "../files/labelled-files";
import { refusal, useFolder } from "./support";

const { run, write } = useFolder();

test("prints the codebook as CSV", async () => {
  write(
    "a.dta",
    dta([
      {
        name: "q",
        labels: [
          [-1, "No, never"],
          [2, "Oui, très"],
        ],
      },
    ]),
  );
  expect(await run("labels", "a.dta")).toEqual({
    status: 0,
    stdout: 'variable,code,label\nq,-1,"No, never"\nq,2,"Oui, très"\n',
    stderr: "",
  });
});

test("refuses a file that has no labels to give", async () => {
  write("a.csv", "a,b\n");
  expect(await run("labels", "a.csv")).toEqual(refusal(/not an SPSS/));
});
