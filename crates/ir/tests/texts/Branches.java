class Branches {
    static int diamond(int a, int b) {
        int unused = 1;
        int larger = b;
        if (a > b) {
            larger = a;
            unused = 2;
        }
        return larger + a;
    }

    static boolean shortCircuit(Object object, double limit) {
        return object != null && limit < 0.5;
    }

    static int select(int key) {
        int result = 0;
        switch (key) {
            case 1:
            case 7:
                result = 10;
            case 3:
                result++;
                break;
            case 4:
            default:
                result = -1;
        }
        return result;
    }
}
