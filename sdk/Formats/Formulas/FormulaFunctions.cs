namespace LabCourse.Formats;

/// <summary>The functions that formulas may call.</summary>
internal static class FormulaFunctions
{
    public const string If = "if";

    public static Dictionary<string, Func<double, double>> OfOne { get; } = new()
    {
        ["sin"] = Math.Sin,
        ["cos"] = Math.Cos,
        ["tan"] = Math.Tan,
        ["asin"] = Math.Asin,
        ["acos"] = Math.Acos,
        ["atan"] = Math.Atan,
        ["sinh"] = Math.Sinh,
        ["cosh"] = Math.Cosh,
        ["tanh"] = Math.Tanh,
        ["exp"] = Math.Exp,
        ["ln"] = Math.Log,
        ["log"] = Math.Log,
        ["log10"] = Math.Log10,
        ["sqrt"] = Math.Sqrt,
        ["abs"] = Math.Abs,
        ["floor"] = Math.Floor,
        ["ceil"] = Math.Ceiling,
        ["sign"] = a => double.IsNaN(a) ? a : Math.Sign(a),
    };

    public static Dictionary<string, Func<double, double, double>> OfTwo { get; } = new()
    {
        ["min"] = Math.Min,
        ["max"] = Math.Max,
        ["pow"] = Math.Pow,
        ["atan2"] = Math.Atan2,
        ["hypot"] = double.Hypot,
        ["mod"] = (a, b) => a - b * Math.Floor(a / b),
    };

    public static string[] Names { get; } = [.. OfOne.Keys, .. OfTwo.Keys, If];

    public static string Usage(string name) =>
        $"{name}({(name == If ? "condition, a, b" : OfTwo.ContainsKey(name) ? "a, b" : "a")})";
}
