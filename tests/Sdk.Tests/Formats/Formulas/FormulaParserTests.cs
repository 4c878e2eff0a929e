using LabCourse.Formats;

namespace LabCourse.Tests;

public class FormulaParserTests
{
    [Theory]
    [InlineData("2^3", 8)]
    [InlineData("2**3", 8)]
    [InlineData("-x^2", -9)]
    [InlineData("-2^2", -4)]
    [InlineData("(-x)^2", 9)]
    [InlineData("2^3^2", 512)]
    [InlineData("(2^3)^2", 64)]
    [InlineData("2^-y^2", 1 / 16.0)]
    [InlineData("2^-y*x", 0.75)]
    [InlineData("1 - -x^2", 10)]
    [InlineData("--x", 3)]
    [InlineData("x*-y", -6)]
    [InlineData("+x - +y - 1", 0)]
    [InlineData("1/2", 0.5)]
    [InlineData("12/x/y", 2)]
    [InlineData("100000*100000*100000*100000", 1e20)]
    [InlineData("1e-3*x + .5 + 2.E1", 20.503)]
    [InlineData("SIN(Pi/2) + cos (0) + log(e) + log10(100)", 5)]
    [InlineData("if(x > y and not (t == 0), min(x, y), 7)", 2)]
    [InlineData("x > 0 or y < 0 and t < 0", 1)]
    [InlineData("y < 0 and t < 0 or x > 0", 1)]
    [InlineData("0 < x < 2", 0)]
    [InlineData("0 < y <= 2 < x", 1)]
    [InlineData("(x >= 3) * 5 + abs(-t) + mod(-1, x)", 7.5)]
    public void A_formula_means_what_it_does_on_paper(string text, double expected) =>
        FormulaParser.Parse(text, "here").At(3, 2, 0.5).Should().BeApproximately(expected, 1e-14 * Math.Max(1, expected));

    [Theory]
    [InlineData("0,5*x", "decimal point")]
    [InlineData("sin(0,5)", "decimal point")]
    [InlineData("max(0,5, x)", "decimal point")]
    [InlineData("2x", "2*x")]
    [InlineData("x(1 - x)", "lacks an operator")]
    [InlineData("sqr(x)", "Did you mean 'sqrt'?")]
    [InlineData("T", "'T', which is unknown")]
    [InlineData("sin x", "sin(x)")]
    [InlineData("(x", "isn't closed")]
    [InlineData("x +", "incomplete")]
    [InlineData("", "incomplete")]
    [InlineData("x²", "unknown symbol")]
    [InlineData("not x < 1", "brackets")]
    [InlineData("1/0", "finite")]
    [InlineData("NaN", "finite")]
    public void A_mistake_is_named(string text, string hint) =>
        Refusal.Of(() => FormulaParser.Parse(text, "here")).Should().StartWith("here: ").And.Contain(hint);

    [Fact]
    public void A_formula_knows_what_it_depends_on()
    {
        FormulaParser.Parse("2*pi", "here").Constant.Should().Be(2 * Math.PI);
        FormulaParser.Parse("tan(x)", "here").Should().BeEquivalentTo(new { Constant = (double?)null, DependsOnTime = false });
        FormulaParser.Parse("x*t", "here").DependsOnTime.Should().BeTrue();
    }

    [Fact]
    public void Its_text_stands_without_the_constants()
    {
        var formula = FormulaParser.Parse("a^2*x - T0", "here", new Dictionary<string, double> { ["a"] = -3, ["T0"] = 1e-20 });

        formula.At(2, 0, 0).Should().Be(18);
        FormulaParser.Parse(formula.Text, "here").At(0, 0, 0).Should().Be(-1e-20);
        FormulaParser.Parse(formula.Text, "here").At(2, 0, 0).Should().Be(18);
    }
}
