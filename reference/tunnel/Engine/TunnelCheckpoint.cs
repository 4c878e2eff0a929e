using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using LabCourse.Engine;
using LabCourse.Formats;

namespace LabCourse.Tunnel;

/// <summary>The populations and the forces so far. A resumed run differs from an unbroken one in no digit.</summary>
internal static class TunnelCheckpoint
{
    private const int Format = 1;
    private const int FloatsPerBlock = 1 << 20;

    private static ReadOnlySpan<byte> Magic => "LabCourse tunnel"u8;

    /// <summary>Changes with all that shapes the flow, and not with when a run ends.</summary>
    public static string Fingerprint(TunnelPlan plan)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(MemoryMarshal.AsBytes(plan.Body.Vertices.AsSpan()));
        hash.AppendData(MemoryMarshal.AsBytes(plan.Body.Corners.AsSpan()));
        var settings = plan.Settings with { Tolerance = 0, MaxTime = 0 };
        hash.AppendData(
            Encoding.UTF8.GetBytes(Invariant($"{settings} {plan.Size} {plan.Length} {plan.Speed} {plan.Smagorinsky}")));
        if (plan.ReferenceArea != plan.FrontalArea)
            hash.AppendData(BitConverter.GetBytes(plan.ReferenceArea));
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    public static void Write(string path, WindTunnel tunnel) => AtomicFile.Write(path, stream =>
    {
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        writer.Write(Magic);
        writer.Write(Format);
        writer.Write(Convert.FromHexString(Fingerprint(tunnel.Plan)));
        writer.Write(tunnel.Forces.Samples.Count);
        writer.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(tunnel.Forces.Samples)));
        for (var rest = tunnel.Store.Values; !rest.IsEmpty; rest = rest[Block(rest).Length..])
            writer.Write(MemoryMarshal.AsBytes(Block(rest)));
    });

    /// <summary>Checks that the file is whole and belongs to this plan, without reading its populations.</summary>
    public static void Check(string path, TunnelPlan plan)
    {
        using var file = File.OpenRead(path);
        ReadHeader(file, path, plan);
    }

    public static void Restore(string path, WindTunnel tunnel)
    {
        using var file = File.OpenRead(path);
        var samples = new Vec3[ReadHeader(file, path, tunnel.Plan)];
        file.ReadExactly(MemoryMarshal.AsBytes(samples.AsSpan()));
        for (var rest = tunnel.Store.Values; !rest.IsEmpty; rest = rest[Block(rest).Length..])
            file.ReadExactly(MemoryMarshal.AsBytes(Block(rest)));
        tunnel.Forces.Samples.AddRange(samples);
        tunnel.Store.Steps = (long)samples.Length * tunnel.StepsPerSample;
    }

    // A span of bytes can't be as long as the populations may be.
    private static Span<float> Block(Span<float> rest) => rest[..Math.Min(rest.Length, FloatsPerBlock)];

    private static int ReadHeader(FileStream file, string path, TunnelPlan plan)
    {
        const string StartAgain = "Delete it to start again.";
        using var reader = new BinaryReader(file, Encoding.UTF8, leaveOpen: true);
        if (file.Length < Magic.Length + SHA256.HashSizeInBytes + 2 * sizeof(int)
            || !Magic.SequenceEqual(reader.ReadBytes(Magic.Length)))
            throw new InputException(path, "It is no checkpoint of a wind tunnel.", StartAgain);
        if (reader.ReadInt32() is not Format and var format)
            throw new InputException(path,
                Invariant($"It has format {format}, and this version of LabCourse reads format {Format}."), "Update LabCourse.");
        if (Convert.ToHexStringLower(reader.ReadBytes(SHA256.HashSizeInBytes)) != Fingerprint(plan))
            throw new InputException(path, "It is from another body, or from other settings.",
                "Repeat the options of that run, or choose another --out.");
        int samples = reader.ReadInt32();
        return samples >= 0
            && file.Length - file.Position == 3L * sizeof(double) * samples + sizeof(float) * PopulationStore.LengthFor(plan.Size)
            ? samples
            : throw new InputException(path, "It is damaged or cut short.", StartAgain);
    }
}
