using System.Security.Cryptography;
using System.Text;

namespace LabCourse.Grading;

/// <summary>128 bits of SHA-256 in hexadecimal: a name for some content.</summary>
internal static class Digest
{
    public static string Of(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes).AsSpan(0, 16));

    public static string Of(string text) => Of(Encoding.UTF8.GetBytes(text));
}
