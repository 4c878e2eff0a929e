namespace LabCourse.Exploring;

/// <summary>A value that a notebook displays as a picture.</summary>
public interface IDrawable
{
    /// <summary>Its usual picture.</summary>
    Picture Plot();
}

/// <summary>A value that a notebook displays as HTML.</summary>
public interface IWebContent
{
    /// <summary>A fragment of a page, which needs no other file.</summary>
    string ToHtml();
}
