export partial class Problem {}
