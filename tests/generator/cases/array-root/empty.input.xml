<books/>
