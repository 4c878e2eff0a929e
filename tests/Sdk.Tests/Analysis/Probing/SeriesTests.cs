using LabCourse.Analysis;

namespace LabCourse.Tests;

public class SeriesTests
{
    [Fact]
    public void A_wave_gives_its_mean_amplitude_and_frequency_from_a_broken_number_of_periods()
    {
        var wave = Sampled(t => t < 3 ? 9 : 1.5 + 0.3 * Math.Sin(2 * Math.PI * 0.4 * t)).Last(6.3);

        wave.Mean().Should().BeApproximately(1.5, 1e-4);
        wave.Amplitude().Should().BeApproximately(0.3, 1e-4);
        wave.Strouhal(length: 0.1, speed: 2).Should().BeApproximately(0.02, 1e-6);
    }

    [Fact]
    public void A_decay_has_a_rate_but_no_frequency()
    {
        var decay = Sampled(t => -3 * Math.Exp(-0.25 * t));

        decay.GrowthRate().Should().BeApproximately(-0.25, 1e-12);
        decay.Frequency().Should().Be(double.NaN);
    }

    [Fact]
    public void Nothing_is_made_up_beyond_the_ends()
    {
        var series = new Series([0, 1, 2, 3], [-1, 3, 1, -1]);

        series.Below(0).Should().Equal((double.NaN, 0.25), (2.5, double.NaN));
        series.At(1.5).Should().Be(2);
        series.At(3.01).Should().Be(double.NaN);
    }

    // Uneven, as adaptive steps are.
    private static Series Sampled(Func<double, double> value) =>
        Series.Of(Enumerable.Range(0, 1001).Select(k => k / 100.0 + 0.003 * Math.Sin(k)).Select(t => (t, value(t))));
}
