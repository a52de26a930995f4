using Precalc.Build;

// Precalc.Build.targets runs this in the user's project folder, as: Precalc.Build PROJECT ITEMS-FILE
bool succeeded = new BuildRun(project: args[0], itemsFile: args[1]).GenerateAll();
return succeeded ? 0 : 1;
