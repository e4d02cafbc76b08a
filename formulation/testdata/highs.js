// Solves LP and MPS files with npm's highs package: node highs.js FILE...
"use strict";
const fs = require("node:fs");
const path = require("node:path");

require("highs")().then((highs) => {
  for (const file of process.argv.slice(2)) {
    highs.withModel({ format: path.extname(file).slice(1), data: fs.readFileSync(file) }, (model) => {
      model.options.set({ mip_rel_gap: 0, output_flag: false });
      model.run();
      console.log("Status", model.getModelStatus(), "objective", model.getObjectiveValue());
    });
  }
});
