using LabCourse.Formats;

namespace LabCourse.Tests;

public class TomlSectionTests
{
    [Fact]
    public void Tables_lists_and_dotted_keys_keep_their_values_and_lines()
    {
        var root = Parse("""
            a.b = 2.0
            [[item]]
            names = ["x", 'y']
            [[item]]
            on = true
            [item.inner]
            size = { n = 1e-3 }
            """);

        root.Table("a").Integer("b").Should().Be(2);
        root.Tables("item")[0].Texts("names").Should().Equal("x", "y");
        root.Tables("item")[1].Required("on").Boolean().Should().BeTrue();
        root.Tables("item")[1].Table("inner").Table("size").Required("n")
            .Should().Be(new TomlValue(1e-3, "item.2.inner.size.n", "a.toml:8"));
    }

    [Theory]
    [InlineData("\ncount = 0,5", "a.toml:3:*decimal point*")]
    [InlineData("count = 1\ncount = 2", "a.toml:3:*Keep one*")]
    [InlineData("count =\u00A01", "a.toml:2:*no-break space*")]
    [InlineData("cuont = 1", "a.toml:2:*Did you mean 'count'?")]
    [InlineData("COUNT = 1", "a.toml:2:*Did you mean 'count'?")]
    [InlineData("count = 1.5", "a.toml:2: count must be a whole number, but it is 1.5.*")]
    [InlineData("count = nan", "a.toml:2:*finite*")]
    [InlineData("count = 99999999999", "a.toml:2:*smaller*")]
    [InlineData("", "a.toml: count is missing.*")]
    public void A_mistake_is_named_with_its_line(string text, string message) =>
        Refusal.Of(() => Parse(text).Only("count").Integer("count")).Should().Match(message);

    [Fact]
    public void The_format_must_be_given_and_known()
    {
        Refusal.Of(() => TomlSection.Parse("a = 1", "a.toml")).Should().Contain("format = 1");
        Refusal.Of(() => TomlSection.Parse("format = 2", "a.toml")).Should().Contain("Update LabCourse");
    }

    private static TomlSection Parse(string text) => TomlSection.Parse("format = 1\n" + text, "a.toml");
}
