using LabCourse.Checks;
using LabCourse.Cli;

return CommandRunner.Run(Tool.Commands(), args);
