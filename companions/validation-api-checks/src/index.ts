import './anchors';
import './captions';
import './contrast';
import './decorative';
import './fixes';
import './headings';
import './lists';
