using System.Security.Cryptography;
using System.Text;

namespace LabCourse;

/// <summary>
/// One seeded call of an exercise. A worksheet's author writes, for each exercise, a static method of the same name that
/// takes the worksheet's interface and a trial, draws awkward inputs from the trial, and calls the exercise once.
/// </summary>
public sealed class Trial
{
    private readonly Random random;
    private readonly string? simplification;

    internal Trial(int seed, int index, string? simplification)
    {
        random = new Random(seed);
        Index = index;
        this.simplification = simplification;
    }

    /// <summary>The same on every machine, and unrelated from one trial to the next.</summary>
    internal static int SeedOf(int seed, string method, int index) =>
        BitConverter.ToInt32(SHA256.HashData(Encoding.UTF8.GetBytes(Invariant($"{seed} {method} {index}"))));

    /// <summary>Which of the exercise's trials this is, from 0. Use it to visit each situation in turn.</summary>
    public int Index { get; }

    /// <summary>
    /// What sets this trial apart, as a clause that follows "when": <c>the viscous limit decides</c>.
    /// Join several clauses with <c>&amp;</c>, and a diagnosis names the one that fits the failures best.
    /// </summary>
    public string? Situation { get; set; }

    /// <summary>What starts ranks; Core has no back end of its own.</summary>
    internal Action<int, Action<Communicator>>? Launch { get; init; }

    internal List<string> OfferedSimplifications { get; } = [];

    internal List<(object Map, Func<int, int, bool> IsFree)> FreeValues { get; } = [];

    internal List<(Field Output, Field Values)> Alternatives { get; } = [];

    /// <summary>
    /// Whether this trial should be simpler in the way named, a clause such as <c>γ = 0</c>. Each one that is asked about
    /// gets trials of its own, which never count for the verdict: they tell a student what makes an error vanish.
    /// </summary>
    public bool Simplified(string condition)
    {
        OfferedSimplifications.Add(condition);
        return condition == simplification;
    }

    /// <summary>A number between the bounds, with few digits so that a student can follow it by hand.</summary>
    public double Number(double low, double high)
    {
        int decimals = Math.Clamp(4 - (int)Math.Floor(Math.Log10(high - low)), 0, 15);
        return Math.Round(low + (high - low) * random.NextDouble(), decimals);
    }

    /// <summary>A number of either sign, whose size lies between the bounds.</summary>
    public double EitherSign(double smallest, double largest) => Number(smallest, largest) * (random.Next(2) * 2 - 1);

    /// <summary>A whole number between the bounds, both included.</summary>
    public int Between(int low, int high) => random.Next(low, high + 1);

    /// <summary>A small grid with imax ≠ jmax and dx ≠ dy, wide and tall in turn.</summary>
    public Grid Grid(int shorterSide = 6)
    {
        int shorter = shorterSide + Between(0, 1), longer = shorter + Between(2, 4);
        double fine = Number(0.11, 0.19), coarse = Number(0.23, 0.37);
        var (imax, jmax) = Index % 2 == 0 ? (longer, shorter) : (shorter, longer);
        var (dx, dy) = Index / 2 % 2 == 0 ? (fine, coarse) : (coarse, fine);
        return new Grid(imax, Simplified("imax = jmax") ? imax : jmax, dx, Simplified("dx = dy") ? dx : dy);
    }

    /// <summary>A field of unrelated numbers between the bounds, ring included.</summary>
    public Field Field(Grid grid, Location location, double low, double high)
    {
        var field = new Field("field", grid, location);
        for (int k = 0; k < field.Values.Length; k++)
            field.Values[k] = Number(low, high);
        return field;
    }

    /// <summary>A field for an output, full of stale values that show what was never written.</summary>
    public Field Stale(Grid grid, Location location) => Field(grid, location, 70, 90);

    /// <summary>
    /// Marks values that the sheet doesn't define, so that they aren't compared. Every other value must end as the reference
    /// leaves it, whether the reference writes it or not.
    /// </summary>
    /// <typeparam name="T">What the map holds.</typeparam>
    public void Free<T>(CellMap<T> map, Func<int, int, bool> isFree)
        where T : struct => FreeValues.Add((map, isFree));

    /// <summary>
    /// For an exercise that takes a communicator: makes the call on so many ranks at once. Draw every rank's arguments first,
    /// and choose among them by <see cref="Communicator.Rank"/>.
    /// </summary>
    public void OnRanks(int count, Action<Communicator> call) =>
        (Launch ?? throw new InvalidOperationException("This trial has no ranks."))(count, call);

    /// <summary>Names another right result for an output, such as that of a sweep in another order.</summary>
    public void AlsoAccept(Field output, Field values) => Alternatives.Add((output, values));
}
