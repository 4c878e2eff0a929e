using LabCourse.Analysis;

namespace LabCourse.Tests;

public class ConvergenceTests
{
    [Fact]
    public void The_worked_example_comes_out()
    {
        var study = Convergence.Of([new(1, 1.5267), new(4, 1.4905), new(2, 1.5195)]);

        study.Trend.Should().Be(Trend.Monotone);
        study.Order.Should().BeApproximately(2.00998, 1e-5);
        study.Extrapolated.Should().BeApproximately(1.529078, 1e-6);
        study.Index.Should().BeApproximately(0.00194699, 1e-8);
        study.CoarseIndex.Should().BeApproximately(0.00787922, 1e-8);
        study.AsymptoticRatio.Should().BeApproximately(1.00474, 1e-5);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(1.7)]
    [InlineData(4)]
    public void A_power_law_is_recovered_from_uneven_ratios(double order)
    {
        var study = Convergence.Of(((double[])[0.3, 0.2, 0.07]).Select(h => new Resolution(h, -5 + 3 * Math.Pow(h, order))));

        study.Order.Should().BeApproximately(order, 1e-8);
        study.Extrapolated.Should().BeApproximately(-5, 1e-8);
    }

    [Theory]
    [InlineData(1.4, 0.9, 1.02, nameof(Trend.Oscillating))]
    [InlineData(1, 1.1, 1.3, nameof(Trend.Diverging))]
    [InlineData(1, 2, 3, nameof(Trend.Diverging))]
    [InlineData(1, 1, 2, nameof(Trend.Diverging))]
    [InlineData(0, 0, 0, nameof(Trend.Unchanged))]
    public void Other_trends_give_no_figures(double coarse, double medium, double fine, string trend)
    {
        var study = Convergence.Of([new(4, coarse), new(2, medium), new(1, fine)]);

        study.Trend.ToString().Should().Be(trend);
        new[] { study.Order, study.Extrapolated, study.Index }.Should().AllBeEquivalentTo(double.NaN);
    }

    [Fact]
    public void Deviations_are_sizes_and_hide_no_NaN()
    {
        Deviation.Of([1, -7]).Should().Be(new Deviation(Max: 7, Min: 1, Mean: 4, L2: 5));
        Deviation.Of([1, double.NaN, 2]).Should().Be(new Deviation(double.NaN, double.NaN, double.NaN, double.NaN));
    }
}
