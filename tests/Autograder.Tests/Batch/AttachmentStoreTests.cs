using LabCourse.Analysis;
using LabCourse.Checks;
using LabCourse.Formats;
using LabCourse.Grading;

namespace LabCourse.Tests;

public sealed class AttachmentStoreTests
{
    [Fact]
    public void Equal_results_share_one_drawing_and_others_get_their_own()
    {
        using var temp = new TempFolder();
        var store = new AttachmentStore(temp.Root);

        string?[] names = [store.AddPicture(Check(1)), store.AddPicture(Check(1)), store.AddPicture(Check(2))];

        names[1].Should().Be(names[0]).And.NotBe(names[2]);
        Directory.GetFiles(temp.Root).Should().HaveCount(2);
        store.DataUri(names[0]!).Should().StartWith("data:image/png;base64,iVBORw0KGgo", "that is PNG's signature");
    }

    private static CheckResult Check(double slope) => new("cavity", CheckKind.Scenario, "cavity", CheckStatus.Wrong, 0, 1, "")
    {
        Comparison = Comparer.Compare(Ramp(slope), Ramp(3), new ComparisonOptions()),
    };

    private static GridData Ramp(double slope) => new(GridData.EvenAxis(0, 0.25, 5), GridData.EvenAxis(0, 0.25, 5))
    {
        CellArrays = [new DataArray(GridData.Temperature, GridData.EvenAxis(0, slope, 16))],
    };
}
