namespace LabCourse.Tests;

public class FieldTests
{
    private static readonly Grid Grid = new(5, 3, 0.1, 0.2);

    // [7, 1] and [-1, 1] lie inside the array, in the next and the last row: a plain array would take them.
    [Theory]
    [InlineData(7, 1)]
    [InlineData(-1, 1)]
    [InlineData(2, 5)]
    [InlineData(2, -1)]
    [InlineData(int.MinValue, int.MaxValue)]
    public void An_index_error_names_the_field_the_index_and_the_range(int i, int j)
    {
        var u = new Field("u", Grid, Location.EastFace);
        string message = Invariant($"u[{i}, {j}] is outside the field: i runs from 0 to 6, and j from 0 to 4.");

        u.Invoking(field => field[i, j]).Should().Throw<FieldIndexException>().WithMessage(message);
        u.Invoking(field => field[i, j] = 1).Should().Throw<FieldIndexException>().WithMessage(message);
        u.Values.Should().OnlyContain(value => value == 0);
    }

    [Fact]
    public void Every_cell_of_the_grid_and_its_ring_has_a_value_of_its_own()
    {
        var ids = new CellMap<int>("ids", Grid);

        for (int j = 0; j <= 4; j++)
            for (int i = 0; i <= 6; i++)
                ids[i, j]++;

        ids.Values.Should().HaveCount(35).And.OnlyContain(visits => visits == 1);
    }

    [Fact]
    public void A_copy_is_independent_of_its_original()
    {
        var original = new Field("v", Grid, Location.NorthFace) { [6, 4] = 2 };

        var copy = original.Copy();
        original[6, 4] = 3;

        (copy.Name, copy.Location, copy[6, 4]).Should().Be(("v", Location.NorthFace, 2));
    }
}
