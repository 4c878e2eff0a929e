namespace LabCourse.Coupling;

/// <summary>Recognises a configuration for preCICE 1 or 2, and lists what must change in it.</summary>
internal static class OlderVersions
{
    private static readonly (Func<ConfigElement, bool> Found, string Change)[] Changes =
    [
        (e => e.Name == "solver-interface", "Remove <solver-interface>, and give each <mesh> its dimensions=\"2\"."),
        (e => e.Name == "use-mesh", "<use-mesh> is now <provide-mesh> or, with from, <receive-mesh>."),
        (e => Is(e, "m2n") && e.Has("from"), "In <m2n:…>, from and to are now acceptor and connector."),
        (e => Is(e, "m2n") && e.Has("distribution-type"), "Remove distribution-type from <m2n:…>."),
        (e => Is(e, "mapping") && e.Has("timing"), "Remove timing from <mapping:…>."),
        (e => Is(e, "master"), "<master:…> is now <intra-comm:…>; a serial solver needs neither."),
        (e => Is(e, "post-processing"), "<post-processing:…> is now <acceleration:…>."),
        (e => e.Name == "timestep-length", "<timestep-length> is now <time-window-size>."),
        (e => e.Name == "max-timesteps", "<max-timesteps> is now <max-time-windows>."),
        (e => e.Name == "timesteps-reused", "<timesteps-reused> is now <time-windows-reused>."),
        (e => e.Has("valid-digits"), "Remove valid-digits."),
        (e => e.Name == "extrapolation-order", "Remove <extrapolation-order>."),
        (e => e.Name == "min-iteration-convergence-measure", "<min-iteration-convergence-measure> is now <min-iterations>."),
    ];

    public static void Refuse(ConfigElement root)
    {
        ConfigElement[] elements = [.. Within(root)];
        string[] needed = [.. Changes.Where(change => elements.Any(change.Found)).Select(change => change.Change)];
        if (needed.Length > 0)
            throw elements.First(element => Changes.Any(change => change.Found(element))).Error(
                "It is written for preCICE 1 or 2.",
                "Change it for version 3:" + string.Concat(needed.Select(line => $"\n  {line}")));
    }

    private static bool Is(ConfigElement element, string family) =>
        element.Name.StartsWith($"{family}:", StringComparison.Ordinal);

    private static IEnumerable<ConfigElement> Within(ConfigElement element) =>
        element.Children.SelectMany(Within).Prepend(element);
}
