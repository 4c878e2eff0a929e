using LabCourse.Analysis;

namespace LabCourse.Validation;

/// <summary>Makes one run of a case. It is called on several threads, for different cases.</summary>
internal interface ICaseRunner
{
    /// <param name="validationCase">Its input is what to run.</param>
    /// <param name="index">Which of its runs.</param>
    /// <param name="previous">What the run before gave, if anything.</param>
    /// <exception cref="NotMeasurableException">This solver can't make the run.</exception>
    /// <exception cref="RunFailedException">It tried, and failed.</exception>
    RunOutput Run(ValidationCase validationCase, int index, RunOutput? previous);
}
