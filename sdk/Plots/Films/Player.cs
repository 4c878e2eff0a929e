using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;

namespace LabCourse.Plots;

/// <summary>A film as HTML that needs no other file. Where scripts are off, as on GitHub, the last frame stands still.</summary>
internal static class Player
{
    public static string Page(Film film, string title) => HtmlPage.Around(Fragment(film), title);

    public static string Fragment(Film film)
    {
        var fields = film.FieldsToShow().Select(field => film.Pictures(field).Select(Still.Of).ToList()).ToList();
        var reels = new JsonArray([.. fields.Select(stills => new JsonArray([.. stills.Select(still => (JsonNode)still.Png)]))]);
        var titles = new JsonArray([.. fields[0].Select(still => (JsonNode)still.Title)]);

        // The default encoder escapes every character that could end the script, but also base64's harmless plus.
        string data = new JsonObject { ["reels"] = reels, ["titles"] = titles, ["delay"] = 10 * Film.FrameDelay }
            .ToJsonString().Replace("\\u002B", "+", StringComparison.Ordinal);
        string id = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(data)))[..12];
        var (poster, last) = (fields[0][^1], titles.Count - 1);
        string options = string.Concat(fields.Select(stills => $"<option>{WebUtility.HtmlEncode(stills[0].Field)}</option>"));
        return Invariant($"""
            <div class="player-{id}" style="font: 14px system-ui, sans-serif; width: fit-content; max-width: 100%">
            <img alt="{WebUtility.HtmlEncode(poster.Field)}" style="max-width: 100%" src="data:image/png;base64,{poster.Png}">
            <div style="display: none; gap: .8em; align-items: center; padding: .3em 1em">
            <button type="button" style="min-width: 5em">Play</button>
            <input type="range" aria-label="Time" min="0" max="{last}" value="{last}" style="flex: 1; min-width: 0">
            <select aria-label="Field">{options}</select>
            </div>
            </div>
            <script>({Script()})("player-{id}", {data})</script>
            """);
    }

    private static string Script()
    {
        using var reader = new StreamReader(typeof(Player).Assembly.GetManifestResourceStream("player.js")!);
        return reader.ReadToEnd().TrimEnd();
    }

    private sealed record Still(string Field, string Title, string Png)
    {
        public static Still Of(FieldPicture picture) =>
            new(picture.Field.Name, picture.Title, Convert.ToBase64String(picture.SmallPng()));
    }
}
