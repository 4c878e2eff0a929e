using System.Text;
using LabCourse.Formats;

namespace LabCourse.Tests;

/// <summary>Whatever happens to a scenario's files or a notebook, reading gives a result or a message.</summary>
public class MutationTests : ScenarioFolder
{
    [Fact]
    public void A_scenario_with_every_key() => MutateScenario(Folder.Write("a.toml", ScenarioFileTests.Everything));

    [Theory]
    [InlineData("scenario", "scenario.toml")]
    [InlineData("scenario", "geometry.pgm")]
    [InlineData("coupled", "scenario.toml")]
    public void A_stored_scenario(string sample, string name)
    {
        string folder = Folder.Copy(Repository.Sample(sample));

        Fuzz.File(Path.Combine(folder, name), () => ScenarioFile.Load(Path.Combine(folder, "scenario.toml")));
    }

    [Theory]
    [InlineData(DatFileTests.Heated)]
    [InlineData(DatFileTests.Classic + "wl 3\nwr 3\nwt 1\nwb 2\ndp 4\nPr 7\nT_h 0\n")]
    public void A_dat_file(string text)
    {
        Folder.Write("image.pgm", DatFileTests.FluidchenImage);

        MutateScenario(Folder.Write("a.dat", text));
    }

    [Fact]
    public void The_image_of_a_dat_file() =>
        Fuzz.File(Folder.Write("image.pgm", DatFileTests.FluidchenImage), () => Dat(DatFileTests.Heated));

    [Theory]
    [InlineData("P1\n3 2\n011\n100")]
    [InlineData("P5\n3 2\n255\n\0\u0001\n\u0003\u0004#")]
    [InlineData("P5 3 2 999 \0\0\0\u0001\0\n\0\u0003\0\u0004\0#")]
    public void A_pgm(string content) => Fuzz.Bytes(Encoding.UTF8.GetBytes(content), bytes => PgmFile.Read(bytes, "a.pgm"));

    [Fact]
    public void A_png() => Fuzz.Bytes(PictureTests.Drawing(new(1, 2, 3)), bytes => PngFile.Read(bytes, "a.png"));

    [Fact]
    public void A_formula() => Fuzz.Bytes(
        "if(0 < x < 1 and not (y >= 2), -x^-2, max(t, 1e-3)/2)"u8.ToArray(),
        bytes => FormulaParser.Parse(TextFile.Decode(bytes), "here").At(0.5, 1, 2),
        rounds: 500);

    [Fact]
    public void A_notebook()
    {
        string path = Folder.Write("a.ipynb", """
            {
             "cells": [
              { "cell_type": "markdown", "metadata": {}, "source": ["# Title\n", "Text"] },
              { "cell_type": "code", "execution_count": 1, "id": "a", "outputs": [{ "text": "2" }], "source": "1 + 1" }
             ],
             "metadata": { "kernelspec": { "language": "C#", "name": "csharp" }, "labcourse": { "worksheet": "ws1" } },
             "nbformat": 4,
             "nbformat_minor": 5
            }
            """);

        Fuzz.File(path, () =>
        {
            var notebook = NotebookFile.Read(path);
            notebook.ClearOutputs();
            notebook.Write(Folder.PathOf("copy.ipynb"));
            File.Delete(Folder.PathOf("copy.ipynb"));
        });
    }

    private static void MutateScenario(string path) => Fuzz.File(path, () => ScenarioFile.Load(path));
}
