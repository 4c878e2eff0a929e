namespace LabCourse.Tests;

public class ScalingStudyTests
{
    [Fact]
    public void Times_that_follow_amdahls_law_give_back_their_serial_share()
    {
        var study = new ScalingStudy(IsWeak: false, [Timed(1, 100, 10), Timed(2, 100, 6), Timed(4, 100, 4), Timed(8, 100, 3)]);

        study.SerialShare.Should().BeApproximately(0.2, 1e-12);
        study.SpeedUp(study.Timings[2]).Should().BeApproximately(2.5, 1e-12);
        study.Efficiency(study.Timings[2]).Should().BeApproximately(0.625, 1e-12);
    }

    [Fact]
    public void A_weak_study_is_efficient_where_the_time_stays_the_same()
    {
        var study = new ScalingStudy(IsWeak: true, [Timed(1, 100, 10), Timed(4, 200, 10), Timed(16, 400, 20)]);

        study.Timings.Select(study.Efficiency).Should().Equal(1, 1, 0.5);
        study.SerialShare.Should().BeNull();
    }

    private static Timing Timed(int ranks, int side, double seconds) =>
        new(new(ranks, 1), new Grid(side, side, 1, 1), seconds, 0, 1);
}
