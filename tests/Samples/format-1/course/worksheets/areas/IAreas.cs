public interface IAreas
{
    double Rectangle(double width, double height);

    double Half(double area);
}
