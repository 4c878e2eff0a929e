using LabCourse.Plots;

namespace LabCourse.Tests;

public class TicksTests
{
    [Theory]
    [InlineData(-0.47, 0.47, 2, "−0.4 −0.2 0 0.2 0.4")]
    [InlineData(0, 1, 2, "0 1")]
    [InlineData(299.9, 301.4, 3, "300 300.5 301")]
    [InlineData(-1.1e300, 1.1e300, 3, "−1e300 0 1e300")]
    [InlineData(double.PositiveInfinity, double.NegativeInfinity, 2, "")]
    public void A_range_gets_enough_round_values(double min, double max, int fewest, string labels) =>
        string.Join(' ', Ticks.Round(min, max, fewest).Select(Theme.Number)).Should().Be(labels);

    [Theory]
    [InlineData(1.005, 1.045, "1.01 1.02 1.03 1.04")]
    [InlineData(0.9, 30, "1 2 5 10 20")]
    [InlineData(0.5, 2e4, "1 10 100 1000 10000")]
    [InlineData(2e-13, 3, "1e−11 1e−9 1e−7 1e−5 0.001 0.1")]
    public void A_logarithmic_axis_has_labels_however_narrow_or_wide_it_is(double min, double max, string labels) =>
        string.Join(' ', Ticks.Logarithmic(Math.Log10(min), Math.Log10(max)).Select(Theme.Number)).Should().Be(labels);
}
