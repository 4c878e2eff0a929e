using LabCourse.Analysis;
using LabCourse.Formats;

namespace LabCourse.Validation;

/// <summary>A kind of case that a plug-in brings. Its settings say it all.</summary>
internal sealed class PlugInRunner(Func<TomlSection, RunOutput> run) : ICaseRunner
{
    public RunOutput Run(ValidationCase validationCase, int index, RunOutput? previous)
    {
        var settings = new TomlSection("", validationCase.Id);
        foreach (string setting in validationCase.Runs[index].Settings)
            Override.Parse(setting).ApplyTo(settings);
        return run(settings);
    }
}
