using System.Globalization;
using System.Text.Json.Serialization;

namespace LabCourse.Grading;

/// <summary>Every <paramref name="Count"/>th submission, from the <paramref name="Number"/>th on.</summary>
internal sealed record Shard(int Number, int Count)
{
    private const int MaxCount = 10_000;

    [JsonIgnore]
    public bool IsValid => Number >= 1 && Number <= Count && Count <= MaxCount;

    public static Shard Parse(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int number)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int count)
        && new Shard(number, count) is { IsValid: true } shard
            ? shard
            : throw new InputException("--shard", $"{PlainText.Shorten(text)} is no shard.",
                Invariant($"Write K/N, with 1 ≤ K ≤ N ≤ {MaxCount}, such as 2/8."));

    public static List<T> Select<T>(Shard? shard, IEnumerable<T> all) =>
        [.. all.Where((_, index) => shard is null || index % shard.Count == shard.Number - 1)];

    public override string ToString() => Invariant($"{Number}/{Count}");
}
