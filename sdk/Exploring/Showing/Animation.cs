using LabCourse.Plots;

namespace LabCourse.Exploring;

/// <summary>A run as moving pictures. It displays as a player, with a time slider and a choice of field.</summary>
public sealed class Animation : IWebContent
{
    private readonly Film film;

    internal Animation(Film film) => this.film = film;

    /// <summary>With at most so many frames, chosen evenly; 100 by default.</summary>
    public Animation Thinned(int frames) =>
        frames > 0 ? new(film with { MostFrames = frames }) : throw new LabException("An animation needs at least one frame.");

    /// <summary>Writes a .gif of the first field, or an .html page with the player.</summary>
    public void Save(string path) => LabException.Guard(() => film.Save(Film.CanSave(path)
        ? path
        : throw new InputException(path, "An animation is a GIF or a page.", "Give a file name that ends in .gif or .html.")));

    /// <inheritdoc/>
    public string ToHtml() => LabException.Guard(() => Player.Fragment(film));

    /// <summary>Its length.</summary>
    public override string ToString() => Invariant($"An animation of {Math.Min(film.MostFrames, film.Frames.Count)} frames");
}
