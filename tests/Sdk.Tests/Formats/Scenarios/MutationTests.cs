using System.Text;
using LabCourse.Formats;

namespace LabCourse.Tests;

/// <summary>Whatever happens to a file, reading it gives a scenario or a message.</summary>
public class MutationTests : ScenarioFolder
{
    private const int Trials = 300;

    private static readonly byte[] Symbols = "0123456789-.,e=[]{}\"'#\n ^*(x)\\\0"u8.ToArray();

    [Fact]
    public void A_toml_file() =>
        Mutate("a.toml", Encoding.UTF8.GetBytes(ScenarioFileTests.Everything), path => ScenarioFile.Load(path));

    [Fact]
    public void A_dat_file()
    {
        Folder.Write("image.pgm", DatFileTests.FluidchenImage);
        Mutate("a.dat", Encoding.UTF8.GetBytes(DatFileTests.Heated), path => ScenarioFile.Load(path));
    }

    [Theory]
    [InlineData(DatFileTests.FluidchenImage)]
    [InlineData("P5\n3 2\n255\n\0\u0001\n\u0003\u0004#")]
    public void A_pgm(string content) => Mutate("a.pgm", Encoding.UTF8.GetBytes(content), Picture.Load);

    [Fact]
    public void A_png() => Mutate("a.png", PictureTests.Drawing(new(1, 2, 3)), Picture.Load);

    [Fact]
    public void A_formula() => Mutate(
        "a.txt",
        "if(0 < x < 1 and not (y >= 2), -x^-2, max(t, 1e-3)/2)"u8.ToArray(),
        path => FormulaParser.Parse(TextFile.Read(path), path));

    private void Mutate(string name, byte[] original, Func<string, object> read)
    {
        var random = new Random(2);
        int refused = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            int at = random.Next(original.Length);
            int resume = Math.Min(original.Length, at + random.Next(trial % 10 == 0 ? 999 : 3));
            byte[] mutant = [.. original[..at], .. random.GetItems(Symbols, random.Next(3)), .. original[resume..]];
            if (Record.Exception(() => read(Folder.Write(name, mutant))) is not { } error)
                continue;
            error.Should().BeOfType<InputException>("{0} gave {1}", Encoding.Latin1.GetString(mutant), error);
            refused++;
        }

        refused.Should().BeInRange(1, Trials - 1);
    }
}
