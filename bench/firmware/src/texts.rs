//! Pairs of full 20x4 pages. Nearly every cell differs between the two of a pair.

pub const ENGLISH: [&str; 2] = [
    "Nozzle heats to 215°\n\
     Bed is ready at 60°C\n\
     Printing first layer\n\
     Time remaining 01:25",
    "Change the filament?\n\
     Unload it, then push\n\
     new one until colour\n\
     comes out. Step 2/14",
];

pub const POLISH: [&str; 2] = [
    "Dysza się nagrzewa: \n\
     Stół już gotów, 60°C\n\
     Drukuję część górną \n\
     Pozostały czas 01:25",
    "Zmień żyłkę. Wyjąć? \n\
     Włóż nową końcówkę, \n\
     aż wypłynie właściwy\n\
     kolor. Źródło: 12/14",
];

pub const RUSSIAN: [&str; 2] = [
    "Сопло нагревается до\n\
     Стол уже готов: 60°C\n\
     Печатаю первый слой,\n\
     Ждать ещё минут: 125",
    "Заменить этот пруток\n\
     Выньте его, вставьте\n\
     чужой цвет, ждём шум\n\
     Флаг для объёма 2/14",
];

pub const EIGHTY_LETTERS: [&str; 2] = [
    "àáâãåæçèéêëìíîïðòóôõ\n\
     øùúûýþÿāăąćĉċčďđēĕėę\n\
     бвгджзийклмнптфцчшщъ\n\
     БГДЖЗИЙЛПУФЦЧШЩЪЫЬЭЮ",
    "ЮЭЬЫЪЩШЧЦФУПЛЙИЗЖДГБ\n\
     ъщшчцфтпнмлкйизждгвб\n\
     ęėĕēđďčċĉćąăāÿþýûúùø\n\
     õôóòðïîíìëêéèçæåãâáà",
];
