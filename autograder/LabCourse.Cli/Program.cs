using LabCourse.Checks;
using LabCourse.Cli;

return CommandRunner.Run(Tool.CommandsFor(args), args);
